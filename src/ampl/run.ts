export function runAmpl(args: string[]): Promise<number> {
  return Promise.reject(new Error(`${args.join(' ')}: the AMPL protocol is not built yet`));
}
