import type { Worker } from 'node:worker_threads'
import type { PlacedFinding } from '@shared/common/finding'
import type { OnProgress } from '@shared/common/progress'
import { messageOf, UserError } from '@shared/common/user-error'
import { sharedArray } from '@shared/part21/shared-arrays'
import type { SceneEdition } from '@shared/protocol/drawing'
import { nextWorker } from './early-start'
import { cancellation } from './job'
import { isOutOfMemory, memoryAdvice, threadsPerLane } from './memory'
import type { Context, Delegation, PoolMessage, WorkerMessage } from './messages'

/** How long a job waits behind another session's before it takes another thread. */
const MIN_PATIENCE_MILLISECONDS = 500
/** In the lanes where the user is waiting for the answer. */
const MAX_PATIENCE_MILLISECONDS = 2000
const POLL_MILLISECONDS = 50
/** A thread that has not noticed a cancellation in this time is ended. */
const STOP_MILLISECONDS = 5000
/** A thread that serves no document is kept this long, with its compiled code, for the next file. */
const IDLE_MILLISECONDS = 30_000

/** Each lane has threads of its own, so that no kind of long work holds up another, or browsing and typing. */
export type Lane = 'foreground' | 'text' | 'requests' | 'validation' | 'audit' | 'geometry'

export interface PoolOptions {
  start?: () => Worker
  threadsPerLane?: number
}

export interface RunOptions {
  signal?: AbortSignal
  /** The thread keeps the lower priority, since raising one takes privileges. */
  lowPriority?: boolean
  /** The thread ends with its last session, which frees its memory at once. */
  isBig?: boolean
  onStep?: (label: string) => void
  onProgress?: OnProgress
  onFindings?: (findings: PlacedFinding[]) => void
  onScene?: (batch: SceneEdition) => void
  /** The file is not made until this has returned. */
  onTemporaryFile?: (path: string) => void
}

let lastSessionId = 0

/** The main thread's handle on a `Session`. Its jobs run in order, and on one thread for as long as that pays. */
export class SessionHandle {
  readonly id = ++lastSessionId
  thread: Thread | null = null
  /** What that thread has been sent. */
  sent: Partial<Context> = {}
  /** Its longest job in milliseconds, which is about what it costs to rebuild the session on another thread. */
  cost = 0
  isClosed = false

  constructor(readonly lane: Lane) {}
}

export interface JobRequest {
  task: string
  parameters: unknown
  /** Left out for a command, whose job can run on any thread. */
  session?: SessionHandle
  context?: Context
}

interface QueuedJob extends JobRequest, RunOptions {
  cancelled: Int32Array
  isRetry: boolean
  resolve(result: unknown): void
  reject(error: unknown): void
}

interface Thread {
  readonly worker: Worker
  readonly lane: Lane
  readonly sessions: Set<SessionHandle>
  job: QueuedJob | null
  startedAt: number
  /** Not worth keeping for the next file. */
  isSpent: boolean
  /** Ends the thread, when it is unused or ignores a cancellation. */
  timer?: NodeJS.Timeout
}

const laneOf = ({ session }: JobRequest): Lane => session?.lane ?? 'requests'

/** The worker threads of all documents, or of a command. They are started when needed, up to a limit for each lane. */
export class Pool {
  private threads: Thread[] = []
  private waiting: QueuedJob[] = []
  private poll?: NodeJS.Timeout
  private readonly start: () => Worker
  private readonly limit: number

  constructor(options: PoolOptions = {}) {
    this.start = options.start ?? nextWorker
    this.limit = options.threadsPerLane ?? threadsPerLane()
  }

  workersOf(lane: Lane): Worker[] {
    return this.threads.filter((thread) => thread.lane === lane).map(({ worker }) => worker)
  }

  run(order: JobRequest, options: RunOptions = {}): Promise<unknown> {
    const { signal } = options
    if (order.session?.isClosed) return Promise.reject(closedError())
    if (signal?.aborted) return Promise.reject(cancellation())
    let onAbort: () => void
    return new Promise((resolve, reject) => {
      const job = { ...order, ...options, cancelled: sharedArray(Int32Array, 1), isRetry: false, resolve, reject }
      signal?.addEventListener('abort', (onAbort = () => this.cancel((other) => other === job, cancellation())))
      // A folder may give thousands of jobs, none of which can start while an earlier one waits.
      if (this.waiting.push(job) === 1 || job.session) this.schedule()
    }).finally(() => signal?.removeEventListener('abort', onAbort))
  }

  /** Fails the session's jobs, and frees what its thread holds of it. */
  closeSession(session: SessionHandle): void {
    session.isClosed = true
    this.cancel((job) => job.session === session, closedError())
    this.evict(session)
  }

  async close(): Promise<void> {
    this.cancel(() => true, closedError())
    await Promise.all(this.threads.map((thread) => this.end(thread)))
  }

  private schedule(): void {
    this.waiting = this.waiting.filter((job) => {
      const thread = this.threadFor(job)
      if (thread) this.send(job, thread)
      return !thread
    })
    clearTimeout(this.poll)
    // A session's patience runs out with time alone.
    if (this.waiting.some(({ session }) => session)) this.poll = setTimeout(() => this.schedule(), POLL_MILLISECONDS)
  }

  /**
   * A session stays on its thread, which holds its caches and keeps its checks incremental. It leaves only when another
   * session's job there has already taken longer than rebuilding would. Undefined while the job must wait.
   */
  private threadFor(job: QueuedJob): Thread | undefined {
    const { session } = job
    const home = session?.thread
    if (home && !home.job) return home
    const patience = session ? patienceOf(session) : 0
    const isBlocked = ({ startedAt }: Thread): boolean => performance.now() - startedAt >= patience
    if (home && (home.job?.session === session || !isBlocked(home))) return undefined
    const threads = this.threads.filter(({ lane }) => lane === laneOf(job))
    const free = threads.find((thread) => !thread.job)
    return free ?? (threads.length < this.limit && threads.every(isBlocked) ? this.spawn(laneOf(job)) : undefined)
  }

  private send(job: QueuedJob, thread: Thread): void {
    const { task, parameters, session, context, cancelled, lowPriority } = job
    if (session && session.thread !== thread) {
      this.evict(session)
      session.thread = thread
      thread.sessions.add(session)
    }
    const named = session && context ? { id: session.id, changes: changesIn(context, session.sent) } : null
    try {
      post(thread, { type: 'job', task, parameters, session: named, cancelled, lowPriority })
    } catch (error) {
      // The parameters could not be copied.
      return job.reject(error)
    }
    if (session && context) session.sent = context
    clearTimeout(thread.timer)
    thread.job = job
    thread.startedAt = performance.now()
    thread.isSpent ||= lowPriority === true || job.isBig === true
    thread.worker.ref()
  }

  private spawn(lane: Lane): Thread {
    const worker = this.start()
    const thread: Thread = { worker, lane, sessions: new Set(), job: null, startedAt: 0, isSpent: false }
    // Not an Error, whose stack trace would keep the calling document alive.
    let cause: unknown = 'it was stopped'
    worker.on('message', (message: WorkerMessage) => this.receive(thread, message))
    worker.on('error', (error) => (cause = error)).on('exit', () => this.recover(thread, cause))
    worker.unref()
    this.threads.push(thread)
    return thread
  }

  private receive(thread: Thread, message: WorkerMessage): void {
    const { job } = thread
    if (!job) return
    if (message.type === 'temporary-file') {
      job.onTemporaryFile?.(message.path)
      Atomics.store(message.noted, 0, 1)
      Atomics.notify(message.noted, 0)
    } else if (message.type === 'result' || message.type === 'failure') {
      if (message.type === 'result') job.resolve(message.result)
      else if (message.code !== null) job.reject(new UserError(message.code, message.message))
      else job.reject(Object.assign(new Error(message.message), { stack: message.stack }))
      this.finish(thread, job)
    } else if (isCancelled(job)) return
    else if (message.type === 'delegate') void this.delegate(message)
    else if (message.type === 'step') job.onStep?.(message.label)
    else if (message.type === 'progress') job.onProgress?.(message.fraction)
    else if (message.type === 'findings') job.onFindings?.(message.findings)
    else job.onScene?.(message.batch)
  }

  private async delegate({ task, parameters, count, replyTo, replied }: Delegation): Promise<void> {
    const outcomes = await Promise.allSettled(Array.from({ length: count }, () => this.run({ task, parameters })))
    // Their heaps are better given back before the findings are gathered.
    for (const thread of this.threads) if (!thread.job && thread.sessions.size === 0) void this.end(thread)
    replyTo.postMessage(outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : [])))
    replyTo.close()
    Atomics.store(replied, 0, 1)
    Atomics.notify(replied, 0)
  }

  private finish(thread: Thread, { session }: QueuedJob): void {
    if (session) session.cost = Math.max(session.cost, performance.now() - thread.startedAt)
    clearTimeout(thread.timer)
    thread.job = null
    // An idle thread must not keep the process alive.
    thread.worker.unref()
    this.schedule()
    this.endIfUnused(thread)
  }

  private cancel(matches: (job: QueuedJob) => boolean, reason: UserError): void {
    for (const job of this.waiting.filter(matches)) job.reject(reason)
    this.waiting = this.waiting.filter((job) => !matches(job))
    for (const thread of this.threads) {
      if (!thread.job || !matches(thread.job) || isCancelled(thread.job)) continue
      Atomics.store(thread.job.cancelled, 0, 1)
      thread.job.reject(reason)
      thread.timer = setTimeout(() => void this.end(thread), STOP_MILLISECONDS).unref()
    }
  }

  private evict(session: SessionHandle): void {
    const { thread } = session
    session.thread = null
    session.sent = {}
    if (!thread?.sessions.delete(session) || !this.threads.includes(thread)) return
    post(thread, { type: 'drop', session: session.id })
    this.endIfUnused(thread)
  }

  private endIfUnused(thread: Thread): void {
    if (thread.job || thread.sessions.size > 0) return
    clearTimeout(thread.timer)
    if (thread.isSpent) void this.end(thread)
    else thread.timer = setTimeout(() => void this.end(thread), IDLE_MILLISECONDS).unref()
  }

  private async end(thread: Thread): Promise<void> {
    this.remove(thread)
    await thread.worker.terminate()
  }

  private remove(thread: Thread): void {
    clearTimeout(thread.timer)
    this.threads = this.threads.filter((other) => other !== thread)
    for (const session of thread.sessions) this.evict(session)
    thread.job = null
  }

  /** A job whose thread has died gets one more try, alone on a new thread, since other files may have filled the heap. */
  private recover(thread: Thread, cause: unknown): void {
    const { job, lane } = thread
    const wasAlone = thread.sessions.size === 1
    this.remove(thread)
    if (job && !isCancelled(job)) {
      // A command may have read its input from a pipe, and cannot start again.
      if (!job.session) job.reject(cause)
      else if (job.isRetry || (wasAlone && isOutOfMemory(cause))) job.reject(threadFailure(cause))
      else this.send(Object.assign(job, { isRetry: true }), this.spawn(lane))
    }
    this.schedule()
  }
}

function post({ worker }: Thread, message: PoolMessage): void {
  worker.postMessage(message)
}

function patienceOf({ lane, cost }: SessionHandle): number {
  const max = lane === 'validation' || lane === 'audit' || lane === 'geometry' ? Infinity : MAX_PATIENCE_MILLISECONDS
  return Math.min(Math.max(cost, MIN_PATIENCE_MILLISECONDS), max)
}

function isCancelled({ cancelled }: QueuedJob): boolean {
  return cancelled[0] !== 0
}

function changesIn(context: Context, sent: Partial<Context>): Partial<Context> {
  return Object.fromEntries(Object.entries(context).filter(([key, value]) => value !== sent[key as keyof Context]))
}

function threadFailure(cause: unknown): UserError {
  if (!isOutOfMemory(cause))
    return new UserError('worker-died', `The engine failed twice at this job (${messageOf(cause)}). No edit was lost.`)
  const advice = memoryAdvice('"stepbench --browser"')
  return new UserError('out-of-memory', `The engine ran out of memory at this job. No edit was lost. ${advice}`)
}

export function closedError(): UserError {
  return new UserError('closed', 'The file has been closed.')
}
