import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { generateToken, readToken } from '../../../src/cluster/network/token.js';

const folder = mkdtempSync(join(tmpdir(), 'dscip-token-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function fileWith(content: string | Buffer): string {
  const path = join(folder, 'token');
  writeFileSync(path, content);
  return path;
}

describe('tokens', () => {
  it('generates a long one, never the same', () => {
    expect(generateToken()).toMatch(/^[0-9a-f]{48}$/);
    expect(generateToken()).not.toBe(generateToken());
  });

  it('prefers the file to the environment', async () => {
    vi.stubEnv('DSCIP_TOKEN', 'from-env\n');
    expect(await readToken({})).toBe('from-env');
    expect(await readToken({ tokenFile: fileWith('from-file') })).toBe('from-file');
    vi.stubEnv('DSCIP_TOKEN', '');
    expect(await readToken({})).toBeUndefined();
  });

  it.each([
    ['a line end', 'sésame\n'],
    ['CRLF and more lines', ' sésame \r\nmore\r\n'],
    ['a byte-order mark', '\ufeffsésame'],
    ['UTF-16', Buffer.from('\ufeffsésame\r\n', 'utf16le')],
  ])('reads a file with %s', async (_, content) => {
    expect(await readToken({ tokenFile: fileWith(content) })).toBe('sésame');
  });

  it('refuses a missing, empty, binary or overlong file', async () => {
    await expect(readToken({ tokenFile: join(folder, 'absent') })).rejects.toThrow(/absent.*ENOENT/);
    await expect(readToken({ tokenFile: fileWith('\n') })).rejects.toThrow(/holds no token/);
    await expect(readToken({ tokenFile: fileWith(Buffer.of(0x80, 0, 1)) })).rejects.toThrow(/not text/);
    await expect(readToken({ tokenFile: fileWith('x'.repeat(100_000)) })).rejects.toThrow(/over 4096 bytes/);
  });
});
