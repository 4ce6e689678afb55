/** A request that the service answers with an HTTP error and this message. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

export function bodyTooLarge(maxBodyBytes: number): Refusal {
  return new Refusal(413, `the body is larger than this service's limit of ${maxBodyBytes} bytes`);
}
