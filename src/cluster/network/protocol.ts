/** The numbers that docs/protocol.md fixes. A change to any of them, or to a schema, is a new version. */
export const PROTOCOL_VERSION = 2;

export const MAX_PAYLOAD_BYTES = 16 * 1024;
export const MAX_MESSAGE_BYTES = 2 ** 31 - 1;

/** A sender pauses with this much unacknowledged, so it is also the most that a record can wait behind. */
export const WINDOW_BYTES = 256 * 1024;
export const ACKNOWLEDGE_EVERY_BYTES = WINDOW_BYTES / 4;

/** Long enough for an agent that is swapping or starved of processor time. */
export const DEFAULT_TIMEOUT_MS = 20_000;

/** The peer broke the protocol. It costs the connection and nothing else. */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError';
}
