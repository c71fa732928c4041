/** How long, synchronous work reports to its caller. The caller cancels the work by throwing from it. */
export type OnProgress = (fraction: number) => void
