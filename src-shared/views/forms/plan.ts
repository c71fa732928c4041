import type { Instances } from '../../model/instances'
import { UserError } from '../../common/user-error'
import type { Change } from '../../part21/edit/change'
import { Draft } from '../../part21/edit/draft'
import { deleteInstances } from '../../part21/edit/references'
import { renumber } from '../../part21/edit/renumber'
import type { InstanceEdit } from '../../protocol/forms'
import { dependantsOf } from './deletion'
import { ValueWriter } from './value-writer'
import { rowOfInstance, WrittenValue } from './written-value'

/** The change that a form or an editing command asks for. Throws a `UserError` for a value that cannot be written. */
export function planEdit(instances: Instances, edit: InstanceEdit): Change {
  const { file, vocabulary } = instances
  const draft = new Draft(file)
  switch (edit.kind) {
    case 'set': {
      const { address, value, checksum } = edit
      const old = new WrittenValue(instances, address)
      if (old.checksum !== checksum) {
        throw new UserError('stale-form', 'This value was changed elsewhere meanwhile. Cancel, and edit it again.')
      }
      if (address.position === null && !(value.kind === 'written' && value.text.trim().startsWith('('))) {
        throw new UserError('bad-answer', 'The values of a record are written in ( ).')
      }
      new ValueWriter(draft, vocabulary.schema, old).replace(old.parameter, value, old.name)
      return { label: `Edit ${old.name} of #${address.instance}`, edits: draft.edits() }
    }
    case 'create': {
      const id = new ValueWriter(draft, vocabulary.schema).create(edit.entity, edit.values)
      return { label: `Create #${id} ${edit.entity}`, edits: draft.edits(), select: id }
    }
    case 'delete': {
      const row = rowOfInstance(instances, edit.instance)
      deleteInstances(draft, [row, ...(edit.withDependants ? dependantsOf(file, row) : [])])
      return { label: `Delete #${edit.instance}`, edits: draft.edits() }
    }
    case 'renumber': {
      const { edits, newIds } = renumber(file, edit.start)
      const select = edit.selected === null ? undefined : newIds.get(edit.selected)
      return { label: 'Renumber', edits, ...(select === undefined ? {} : { select }) }
    }
  }
}
