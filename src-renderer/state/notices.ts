import type { Severity } from '@shared/common/finding'
import { messageOf } from '@shared/common/user-error'
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface Notice {
  severity: Severity
  message: string
  action?: { label: string; run: () => unknown }
}

const MAX_NOTICES = 4
const INFO_LIFETIME_MS = 5000
const ACTION_LIFETIME_MS = 12_000

export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<Notice[]>([])

  /** An error or a warning stays until it is dismissed. */
  function show(severity: Notice['severity'], message: string, action?: Notice['action']): Notice {
    const notice = { severity, message, action }
    shown.value = [...shown.value.filter((other) => other.message !== message), notice].slice(-MAX_NOTICES)
    if (severity === 'info') setTimeout(() => dismiss(notice), action ? ACTION_LIFETIME_MS : INFO_LIFETIME_MS)
    return notice
  }

  function dismiss(notice: Notice): void {
    shown.value = shown.value.filter((other) => other !== notice)
  }

  function report(error: unknown): void {
    show('error', messageOf(error))
  }

  /** Runs what the user asked for, and tells them if it fails. */
  async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await action()
    } catch (error) {
      report(error)
      return undefined
    }
  }

  return { shown, show, dismiss, report, attempt }
})
