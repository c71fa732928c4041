/** How long synchronous work reports its progress. The caller cancels the work by throwing from it. */
export type OnProgress = (fraction: number) => void
