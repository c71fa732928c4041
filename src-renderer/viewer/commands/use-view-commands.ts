import { computed, nextTick, type Ref } from 'vue'
import type { Command } from '../../commands/command'
import { useAppearance } from '../../state/appearance'
import type { Viewer } from '../use-viewer'
import { cameraCommands, type CameraCommands } from './camera-commands'
import { offerCommands } from './offered'
import { useOutputCommands } from './output-commands'
import { pipingCommands } from './piping-commands'
import { showingCommands, type ShowingCommands } from './showing-commands'
import { pickingCommands, toolCommands, type ToolCommands } from './tool-commands'
import type { ViewCommand } from './view-command'

export interface ViewCommands {
  picking: ViewCommand[]
  camera: CameraCommands
  tools: ToolCommands
  showing: ShowingCommands
  piping: ViewCommand[][]
  output: ViewCommand[][]
}

/** These are about the selection, so their keys work in a tree of parts too, which keeps the focus. */
const FROM_TREES = ['3d.zoom', '3d.hide', '3d.isolate', '3d.showAll', '3d.allOccurrences']

const isFromTree = ({ id }: Command): boolean =>
  FROM_TREES.includes(id) && !!document.activeElement?.closest('[data-lists-parts]')

/** The view's commands for its toolbar. The palette gets them too, and their keys work while the view has the focus. */
export function useViewCommands(viewer: Viewer, host: Readonly<Ref<HTMLElement | null>>): Readonly<Ref<ViewCommands>> {
  const appearance = useAppearance()
  const outputCommands = useOutputCommands(viewer)
  const commands = computed(() => ({
    picking: pickingCommands(viewer),
    camera: cameraCommands(viewer),
    tools: toolCommands(viewer),
    showing: showingCommands(viewer),
    piping: pipingCommands(viewer),
    output: outputCommands(),
  }))

  function leavesKeys(): boolean {
    const focused = document.activeElement
    return focused instanceof HTMLInputElement || !host.value?.parentElement?.contains(focused)
  }

  const inView = (command: ViewCommand): Command => ({
    ...command,
    leavesKeys: () => leavesKeys() && !isFromTree(command),
    async run() {
      appearance.showView('visual', 'viewer')
      await nextTick()
      if (!isFromTree(command)) host.value?.focus()
      return command.run()
    },
  })

  offerCommands(viewer.doc, () => {
    const { picking, camera, tools, showing, piping, output } = commands.value
    const looking = [
      ...picking,
      ...Object.values(camera).flat(),
      ...[tools.section, tools.measure, tools.explode, ...tools.others],
      ...[showing.hiding, showing.modes, ...showing.layers, ...piping].flat(),
    ]
    // Exporting needs no WebGL.
    return [...(viewer.hasPicture.value ? looking : []), ...output.flat()].map(inView)
  })
  return commands
}
