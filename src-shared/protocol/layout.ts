import { z } from 'zod'

const share = z.number().min(5).max(95)
const viewId = z.string().max(64)

/** How the window's panes are arranged. */
export const paneLayout = z.object({
  splits: z.object({ explorer: share, inspector: share, panel: share, middle: share }),
  shown: z.object({ explorer: z.boolean(), panel: z.boolean(), inspector: z.boolean() }),
  maximised: z.enum(['text', 'visual']).nullable(),
  /** The view in front in each area. An area that is left out shows its first. */
  views: z.object({ explorer: viewId, visual: viewId, panel: viewId }).partial(),
  wrapLines: z.boolean(),
  attributeNames: z.boolean(),
})

export type PaneLayout = z.infer<typeof paneLayout>
