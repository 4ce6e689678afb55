import { describe, expect, it } from 'vitest';
import { formatAddress, isLoopback, isWildcard, parseAddress } from '../../../src/cluster/network/address.js';
import { InputError } from '../../../src/core/errors.js';

describe('addresses', () => {
  it.each([
    ['node-7.example:7000', 'node-7.example', 7000],
    ['0.0.0.0:0', '0.0.0.0', 0],
    ['[::1]:65535', '::1', 65535],
    ['7000', '127.0.0.1', 7000],
    [':7000', '127.0.0.1', 7000],
    [7000, '127.0.0.1', 7000],
  ])('reads %s', (text, host, port) => {
    expect(parseAddress(text)).toEqual({ host, port });
    expect(parseAddress(formatAddress({ host, port }))).toEqual({ host, port });
  });

  it.each(['', 'host', 'host:', 'host:65536', 'host:-1', '::1:80', 'http://host:80', '-x:80', 'a b:80'])(
    'refuses %j and names the option',
    (text) => {
      expect(() => parseAddress(text, '--listen')).toThrow(InputError);
      expect(() => parseAddress(text, '--listen')).toThrow(/^--listen must be HOST:PORT/);
    },
  );

  it('tells loopback and wildcard addresses from others', () => {
    const addresses = ['1', 'localhost:1', '[::1]:1', '0.0.0.0:1', '[::]:1', '127.example:1'].map((text) =>
      parseAddress(text),
    );
    expect(addresses.map(isLoopback)).toEqual([true, true, true, false, false, false]);
    expect(addresses.map(isWildcard)).toEqual([false, false, false, true, true, false]);
  });
});
