import { z } from 'zod'

const share = z.number().min(5).max(95)
const viewId = z.string().max(64)
const layoutName = z.enum(['review', 'edit', 'schema'])

/** How the panes are arranged in one layout. */
const arrangement = z.object({
  /** The share, in percent, of the pane before each splitter. */
  splits: z.object({ explorer: share, inspector: share, panel: share, middle: share }),
  shown: z.object({ explorer: z.boolean(), panel: z.boolean(), inspector: z.boolean() }),
  /** Which of the two middle panes has the middle to itself. */
  maximised: z.enum(['text', 'visual']).nullable(),
  /** The view in front in each area. An area that is left out shows its first. */
  views: z.object({ explorer: viewId, visual: viewId, panel: viewId }).partial(),
})

/** Its own arrangement is that of Edit, the only layout in version 1 of `layout.json`. */
export const paneLayout = arrangement.extend({
  wrapLines: z.boolean(),
  attributeNames: z.boolean(),
  layouts: z
    .object({ review: arrangement, schema: arrangement, chosen: z.object({ part21: layoutName, express: layoutName }) })
    .optional(),
})

export type LayoutName = z.infer<typeof layoutName>
export type StoredArrangement = z.infer<typeof arrangement>
export type PaneLayout = z.infer<typeof paneLayout>
