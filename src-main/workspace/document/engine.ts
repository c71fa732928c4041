import { isDeepStrictEqual } from 'node:util'
import type { Ids } from '@shared/audit/ids/ids'
import { getOrAdd } from '@shared/common/get-or-add'
import type { AuditSettings } from '@shared/protocol/audit-settings'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import type { PipingConventions } from '@shared/protocol/piping-conventions'
import { DEFAULT_PIPING_TOLERANCES } from '@shared/protocol/piping-model'
import type { Content } from '../../workers/content'
import { releaseSharedMemory } from '../../workers/memory'
import type { SchemaLocation } from '../../workers/messages'
import { closedError, SessionHandle, type Lane, type Pool, type RunOptions } from '../../workers/pool'
import type { TaskName, TaskParameters, TaskResult } from '../../workers/tasks/all'
import { sizeOf } from '../../disk/on-disk'
import type { SchemaSource } from '../../schemas/source'
import { bigFileSizes } from './big-files'

const BYTES_PER_MILLISECOND_OF_PAUSE = 80_000

/** A document has a session for each role. Its tasks wait for those of the same role, and use the same caches. */
const LANES = {
  model: 'foreground',
  validation: 'validation',
  geometry: 'geometry',
  text: 'text',
  audit: 'audit',
  express: 'requests',
  piping: 'requests',
  query: 'requests',
  explanation: 'requests',
  diagram: 'requests',
  comparison: 'requests',
  clashes: 'geometry',
} satisfies Record<string, Lane>

export type Role = keyof typeof LANES

/** In a small data file these are done too quickly to be worth another thread. */
const IN_SMALL_FILES: Partial<Record<Role, Role>> = { text: 'model', piping: 'model', audit: 'validation' }

/** In a big file these have long work after an edit, which must not slow the next edit or its findings. */
const YIELD_TO_TYPING: Role[] = ['audit', 'geometry', 'piping']

/** Runs one document's tasks in the pool, and holds the content and schema that they work from. */
export class Engine {
  schema: SchemaSource | null = null
  /** The user's choice for the file's coordinates. */
  unit?: LengthUnitName
  tolerances = DEFAULT_PIPING_TOLERANCES
  conventions?: PipingConventions
  audit: AuditSettings = {}
  ids?: Ids[]
  private current: Content | null = null
  private location?: SchemaLocation
  private readonly sessions = new Map<Role, SessionHandle>()
  private readonly controllers = new Map<Role, AbortController>()
  private readonly unfinished = new Set<{ role: Role; task: TaskName }>()
  private isClosed = false

  constructor(
    private readonly pool: Pool,
    private readonly locate: () => SchemaLocation,
  ) {}

  get content(): Content | null {
    return this.current
  }

  set content(content: Content | null) {
    releaseSharedMemory(this.byteLength)
    this.current = content
  }

  get byteLength(): number {
    return this.current?.bytes.length ?? 0
  }

  get holdsBigData(): boolean {
    return !!this.current?.data && this.byteLength > bigFileSizes().big
  }

  /** How much longer drawing and browsing wait after an edit. In a big file, their work would slow the next one. */
  get extraPauseMilliseconds(): number {
    return Math.floor(this.byteLength / BYTES_PER_MILLISECOND_OF_PAUSE)
  }

  /** The task sees the content and schema as they are now, however long it has to wait. */
  run<Name extends TaskName>(
    asked: Role,
    task: Name,
    parameters: TaskParameters<Name>,
    options?: RunOptions,
  ): Promise<TaskResult<Name>> {
    if (this.isClosed) return Promise.reject(closedError())
    const role = task === 'read' ? asked : this.roleFor(asked)
    const session = getOrAdd(this.sessions, role, () => new SessionHandle(LANES[role]))
    const { content, schema, unit, tolerances, conventions, audit, ids } = this
    const location = content?.data === null && role !== 'model' ? this.locationNow() : undefined
    const order = {
      task,
      parameters,
      session,
      context: { content, schema, unit, tolerances, conventions, audit, ids, location },
    }
    const isBig = this.holdsBigData && LANES[role] !== 'foreground' && LANES[role] !== 'requests'
    const lowPriority = this.holdsBigData && YIELD_TO_TYPING.includes(role)
    const job = { role, task }
    this.unfinished.add(job)
    const result = this.pool.run(order, { ...options, isBig, lowPriority }) as Promise<TaskResult<Name>>
    return result.finally(() => this.unfinished.delete(job))
  }

  /** Those that are running or waiting. */
  tasksOf(role: Role): TaskName[] {
    return [...this.unfinished].flatMap((job) => (job.role === role ? job.task : []))
  }

  /** A big file is read away from the thread on which the other documents are browsed. */
  read(origin: TaskParameters<'read'>, options?: RunOptions): Promise<TaskResult<'read'>> {
    const size = 'path' in origin ? sizeOf(origin.path) : origin.bytes.length
    return this.run(size > bigFileSizes().big ? 'text' : 'model', 'read', origin, options)
  }

  /** For the tasks that the user can stop with `cancel`. */
  signalOf(role: Role): AbortSignal {
    return getOrAdd(this.controllers, role, () => new AbortController()).signal
  }

  cancel(role: Role): void {
    this.controllers.get(role)?.abort()
    this.controllers.delete(role)
  }

  close(): void {
    this.isClosed = true
    for (const session of this.sessions.values()) this.pool.closeSession(session)
    this.content = null
  }

  private roleFor(asked: Role): Role {
    // An EXPRESS document is checked where the editor's questions go, since both use one analysis.
    if (this.current?.data === null) return asked === 'validation' ? 'express' : asked === 'text' ? 'model' : asked
    if (asked === 'express') return 'model'
    return this.holdsBigData ? asked : (IN_SMALL_FILES[asked] ?? asked)
  }

  /** The same object while nothing has changed, so that the texts of the other editors are sent only once. */
  private locationNow(): SchemaLocation | undefined {
    const now = this.locate()
    if (!isDeepStrictEqual(now, this.location)) this.location = now
    return this.location
  }
}
