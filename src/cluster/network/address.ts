import { InputError } from '../../core/errors.js';

export interface Address {
  /** A name or an IP address, without brackets. */
  host: string;
  port: number;
}

const LOOPBACK = '127.0.0.1';
const ADDRESS = /^(?:(?:\[(?<ipv6>[0-9a-f:.]+(?:%[\w.-]+)?)\]|(?<name>\w[\w.-]*))?:)?(?<port>\d{1,5})$/i;

/** Reads `HOST:PORT`, `[IPV6]:PORT` or a bare port, which means loopback. `what` names the option in the error. */
export function parseAddress(text: string | number, what = 'the address'): Address {
  const parts = ADDRESS.exec(String(text).trim())?.groups;
  const port = Number(parts?.port);
  if (parts === undefined || port > 65535) {
    throw new InputError(`${what} must be HOST:PORT, [IPV6]:PORT or a port up to 65535, not ${JSON.stringify(text)}`);
  }
  return { host: parts.ipv6 ?? parts.name ?? LOOPBACK, port };
}

export function formatAddress({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Whether only this host can reach the address. */
export function isLoopback({ host }: Address): boolean {
  return host === 'localhost' || host === '::1' || /^(::ffff:)?127(\.\d+){3}$/.test(host);
}

/** Whether the address stands for every interface, so that peers need another name for it. */
export function isWildcard({ host }: Address): boolean {
  return host === '0.0.0.0' || host === '::';
}
