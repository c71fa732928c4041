import type { WorkspaceEvent } from '@shared/protocol/api'
import type { Notice } from '@shared/protocol/workspace'

/** Sends events to the windows that listen, and keeps notices for the first of them. */
export class Announcer {
  protected readonly listeners = new Set<(event: WorkspaceEvent) => void>()
  /** Held until a window first asks for the state. */
  private unseenNotices: Notice[] | null = []

  onEvent(listener: (event: WorkspaceEvent) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  emit(event: WorkspaceEvent): void {
    for (const listener of this.listeners) listener(event)
  }

  notify(notice: Notice): void {
    if (this.unseenNotices) this.unseenNotices.push(notice)
    else this.emit({ type: 'notice', ...notice })
  }

  reportError(message: string): void {
    this.notify({ severity: 'error', message })
  }

  takeNotices(): Notice[] {
    const notices = this.unseenNotices ?? []
    this.unseenNotices = null
    return notices
  }
}
