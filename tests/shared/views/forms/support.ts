import { Instances } from '@shared/model/instances'
import { withEdits } from '@shared/part21/edit/change'
import { planEdit } from '@shared/views/forms/plan'
import { readRecords } from '../../../support/exchange'

export const textOf = ({ bytes }) => new TextDecoder().decode(bytes)
export const recordsOf = (file) => /DATA;\n([^]*?)\n?ENDSEC/.exec(textOf(file))[1]
export const instancesOf = (records, schema = null) => new Instances(readRecords(records), schema)
export const edited = (instances, edit) => withEdits(instances.file, planEdit(instances, edit).edits)
