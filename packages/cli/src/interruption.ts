import { raiseStatus, Status } from "./status.js";

/** One Ctrl-C under npm arrives twice, from the terminal and from npm. Only a later one means "stop now". */
const ECHO_MILLISECONDS = 1000;

const controller = new AbortController();

/** Aborts on Ctrl-C, SIGTERM or SIGHUP, once `catchInterruptions` has been called. */
export const interruption = controller.signal;

export function catchInterruptions(): void {
  let firstAt: number | undefined;
  const interrupt = (): void => {
    raiseStatus(Status.Interrupted);
    controller.abort();
  };
  const interruptOrQuit = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(Status.Interrupted);
    interrupt();
  };
  // Closing the terminal after Ctrl-C is no request to drop the placement.
  process.on("SIGINT", interruptOrQuit).on("SIGTERM", interruptOrQuit).on("SIGHUP", interrupt);
}
