import { corpusFiles } from './inputs'
import { measureJob } from './processes'

let imported

/** occt-import-js over the corpus's STEP files. It takes minutes, so every suite of a run shares one measurement. */
export const occtImport = () => (imported ??= measureJob('occt-import', ...corpusFiles('step')))
