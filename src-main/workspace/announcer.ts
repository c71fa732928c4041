import type { WorkspaceEvent } from '@shared/protocol/api'

/** Sends events to the windows that listen, and keeps notices for the first of them. */
export class Announcer {
  protected readonly listeners = new Set<(event: WorkspaceEvent) => void>()
  /** Held until a window first asks for the state. */
  private unseenNotices: string[] | null = []

  onEvent(listener: (event: WorkspaceEvent) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  emit(event: WorkspaceEvent): void {
    for (const listener of this.listeners) listener(event)
  }

  reportError(message: string): void {
    if (this.unseenNotices) this.unseenNotices.push(message)
    else this.emit({ type: 'notice', severity: 'error', message })
  }

  takeNotices(): string[] {
    const notices = this.unseenNotices ?? []
    this.unseenNotices = null
    return notices
  }
}
