import type { Api } from '@shared/protocol/api'
import { useWorkspace } from '../../state/workspace'

/** Opens an empty schema that has no file until it is saved. */
export async function newSchema(api: Api): Promise<void> {
  const workspace = useWorkspace()
  let name = 'new_schema'
  for (let number = 2; workspace.documents.some(({ state }) => state.name === `${name}.exp`); number++) {
    name = `new_schema_${number}`
  }
  const bytes = new TextEncoder().encode(`SCHEMA ${name};\n\n\n\nEND_SCHEMA;\n`)
  const doc = workspace.bringForward(await api.openBytes({ name: `${name}.exp`, bytes }))
  doc.showInText({ line: 3, column: 1, endLine: 3, endColumn: 1 }, true)
}
