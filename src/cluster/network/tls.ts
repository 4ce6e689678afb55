import { scrypt } from 'node:crypto';
import { connect, createServer, type Server, type TLSSocket } from 'node:tls';
import type { Address } from './address.js';

const IDENTITY = 'dscip';
const SALT = 'dscip pre-shared key';
const KEY_BYTES = 32;
/** OpenSSL ties a key from Node's callback to SHA-256, which rules out the suite that it would prefer. */
const SUITE = { minVersion: 'TLSv1.3', ciphers: 'TLS_AES_128_GCM_SHA256' } as const;

export const HANDSHAKE_TIMEOUT_MS = 10_000;

/** The peer does not have our key, or does not speak TLS. Trying again will not help. */
export class HandshakeError extends Error {
  override readonly name = 'HandshakeError';
}

/** A recorded handshake lets anyone test guesses at the token. scrypt makes each guess dear. */
export function deriveKey(token: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(token, SALT, KEY_BYTES, { N: 16384, r: 8, p: 1 }, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

/** It has no certificate, so no handshake can succeed without the key. */
export function createSecureServer(key: Buffer): Server {
  return createServer({ ...SUITE, noDelay: true, pskCallback: (_, identity) => (identity === IDENTITY ? key : null) });
}

/** Why a server's handshake failed, or null for a peer that only hung up. */
export function explainFailedHandshake(error: NodeJS.ErrnoException): string | null {
  if (error.code === 'ERR_SSL_BINDER_DOES_NOT_VERIFY') return 'its token is wrong';
  return error.code?.startsWith('ERR_SSL_') ? `it is not a dscip agent (${error.code})` : null;
}

export function connectSecurely({ host, port }: Address, key: Buffer, signal?: AbortSignal): Promise<TLSSocket> {
  return new Promise((resolve, reject) => {
    const socket = connect({ ...SUITE, host, port, pskCallback: () => ({ psk: key, identity: IDENTITY }) });
    const timer = setTimeout(() => fail(new Error('no answer in time')), HANDSHAKE_TIMEOUT_MS);
    const abort = (): void => fail(new Error('aborted'));
    const settle = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    };
    const fail = (error: Error): void => {
      settle();
      socket.destroy();
      reject(error);
    };
    signal?.addEventListener('abort', abort);
    socket.setNoDelay(true);
    socket.on('error', (error: NodeJS.ErrnoException) => fail(classify(error, socket)));
    socket.once('secureConnect', () => {
      // A server may ignore the key and show a certificate instead, which proves nothing here, however trusted it is.
      if (!socket.isSessionReused()) return fail(new HandshakeError(NOT_A_COORDINATOR));
      settle();
      resolve(socket);
    });
  });
}

const NOT_A_COORDINATOR = 'it is not a dscip coordinator';

function classify(error: NodeJS.ErrnoException, socket: TLSSocket): Error {
  // OpenSSL's alert for a wrong key depends on its version.
  if (/ALERT_(ILLEGAL_PARAMETER|DECRYPT_ERROR)$/.test(error.code ?? ''))
    return new HandshakeError('the token is wrong');
  if (error.code?.startsWith('ERR_SSL_') || socket.authorizationError) return new HandshakeError(NOT_A_COORDINATOR);
  return error;
}
