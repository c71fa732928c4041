import { describeDistance } from '@shared/protocol/clashes'
import { computed, watchEffect } from 'vue'
import { featureMarks } from '../measure/measure-tool'
import type { Pointer } from '../picking/pointer'
import type { Viewer } from '../use-viewer'
import type { Mark } from './marks'

/** Keeps the viewport showing what the viewer's state says. */
export function usePicture(viewer: Viewer, pointer: Pointer): void {
  const { viewport, looks, extent, options, palette, selected, section, measuring, piping, findings } = viewer

  watchEffect(() => {
    const model = looks.model.value
    viewport.value?.show(
      model && {
        model,
        overlay: looks.overlay.value,
        shown: extent.shown.value,
        bounds: extent.bounds.value,
        ground: options.grid && !looks.isAlone.value && model.looks.length > 0 ? extent.body.value : null,
        palette: palette.value,
        edges: options.edges,
        cut: section.plane.value,
        hovered: pointer.tinted.value,
      },
    )
  })

  const selectionMarks = computed((): Mark[] => {
    const [clash, site] = [viewer.composition.clash, viewer.composition.clashSite.value]
    if (clash && site) {
      const colour = palette.value.severities.error
      const label = `They ${describeDistance(clash.distance)}`
      return [
        { colour, lines: site.lines, weight: 'heavy' },
        { colour, ring: site.point },
        { colour, label, at: site.point, isSolid: true },
      ]
    }
    if (findings.site) return findings.marks(palette.value)
    const { lines, points } = selected.outline()
    const colour = palette.value.selection
    return [{ colour, lines, weight: 'bold' }, ...points.map((dot) => ({ colour, dot }))]
  })
  const pipingMarks = computed(() =>
    piping.marks(
      () => {
        const { scene, looks: all = [] } = looks.model.value ?? {}
        return new Set(
          scene?.occurrences.flatMap(({ product }, at) => (all[at].hidden || all[at].ghost ? [] : [product])),
        )
      },
      palette.value,
      viewer.explosion,
    ),
  )
  watchEffect(() => {
    const { tool, selection } = palette.value
    const { feature, lines = [] } = pointer.hover.value ?? {}
    viewport.value?.mark([
      ...pipingMarks.value,
      ...section.marks(tool),
      { colour: selection, lines, weight: 'fine' },
      ...selectionMarks.value,
      ...measuring.marks(tool),
      ...(feature ? featureMarks(feature, tool) : []),
    ])
  })
}
