import { raiseStatus, Status } from "./status.js";

/** One Ctrl-C under npm arrives twice, from the terminal and from npm. Only a later one means "stop now". */
const ECHO_MILLISECONDS = 1000;

const controller = new AbortController();

/** Aborts on Ctrl-C or SIGTERM, once `catchInterruptions` has been called. */
export const interruption = controller.signal;

export function catchInterruptions(): void {
  let firstAt: number | undefined;
  const interrupt = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(Status.Interrupted);
    raiseStatus(Status.Interrupted);
    controller.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
}
