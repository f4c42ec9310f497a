export const Status = { Done: 0, Failed: 1, BadUsage: 2, Interrupted: 130 } as const;

/** Sets the exit status, unless a graver one is already set. */
export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? Status.Done), status);
}
