import { h } from 'vue'
import ImpactOverrides from '../problems/ImpactOverrides.vue'
import SewingChoice from '../problems/SewingChoice.vue'
import MutedRules from '../schemas/MutedRules.vue'
import RuleFiles from '../schemas/RuleFiles.vue'
import { explainSelection } from '../explanation/explaining'
import SchemaChoice from '../schemas/SchemaChoice.vue'
import SchemaLibrary from '../schemas/SchemaLibrary.vue'
import EncodingChoice from '../shell/EncodingChoice.vue'
import UnitChoice from '../shell/UnitChoice.vue'
import { useConnection } from '../state/connection'
import { useAppearance } from '../state/appearance'
import { useDialogs } from '../state/dialogs'
import type { OpenDocument } from '../state/open-document'
import { useRuleFiles } from '../state/rule-files'
import { useSchemas } from '../state/schemas'
import type { Command } from './command'
import { onMac } from './keys'

export function useDocumentCommands(): (doc?: OpenDocument) => Command[] {
  const { api } = useConnection()
  const dialogs = useDialogs()
  const schemas = useSchemas()
  const ruleFiles = useRuleFiles()
  // On macOS, Option with an arrow moves by words.
  const keys = onMac
    ? { back: 'Ctrl+Minus', forward: 'Ctrl+Shift+Minus' }
    : { back: 'Alt+ArrowLeft', forward: 'Alt+ArrowRight' }

  return (doc) => [
    {
      id: 'go.back',
      title: 'Go: Back',
      keys: [keys.back],
      enabled: !!doc?.selection.canGoBack,
      run: () => doc?.selection.back(),
    },
    {
      id: 'go.forward',
      title: 'Go: Forward',
      keys: [keys.forward],
      enabled: !!doc?.selection.canGoForward,
      run: () => doc?.selection.forward(),
    },
    {
      id: 'go.summary',
      title: 'Go: File summary',
      enabled: doc?.state.language === 'part21',
      run() {
        doc?.selection.select(null, 'link')
        useAppearance().uncover('inspector')
      },
    },
    {
      id: 'file.encoding',
      title: 'File: Reopen with encoding…',
      enabled: !!doc?.browsable,
      run: () => doc && dialogs.pick((onClose) => h(EncodingChoice, { doc, onClose })),
    },
    {
      id: 'file.unit',
      title: 'File: Choose the length unit…',
      enabled: !!doc?.state.unit,
      run: () => doc && dialogs.pick((onClose) => h(UnitChoice, { doc, onClose })),
    },
    {
      id: 'check.again',
      title: 'Check: Validate again',
      enabled: !!doc,
      run: () => doc && api.revalidate({ documentId: doc.id }),
    },
    {
      id: 'check.explain',
      title: 'Check: Explain the violation',
      keys: ['F4'],
      enabled: doc?.state.language === 'part21',
      run: () => doc && explainSelection(doc),
    },
    {
      id: 'check.sewing',
      title: 'Check: Set the sewing tolerance…',
      run: () => dialogs.pick((onClose) => h(SewingChoice, { onClose })),
    },
    {
      id: 'check.cancel',
      title: 'Check: Cancel running work',
      enabled: !!doc?.state.tasks.length,
      run: () => doc && api.cancel({ documentId: doc.id }),
    },
    {
      id: 'schemas.choose',
      title: 'Schemas: Change this file’s schema…',
      enabled: !!doc?.state.schema,
      run: () => doc && dialogs.pick((onClose) => h(SchemaChoice, { doc, onClose })),
    },
    {
      id: 'schemas.manage',
      title: 'Schemas: Schema library…',
      run: () => dialogs.show((onClose) => h(SchemaLibrary, { onClose })),
    },
    { id: 'schemas.add', title: 'Schemas: Add schema file…', run: schemas.addFile },
    {
      id: 'rules.add',
      title: 'Rules: Add a rules file…',
      enabled: !!doc?.state.schema,
      run: () => doc && ruleFiles.add(doc),
    },
    {
      id: 'rules.files',
      title: 'Rules: Open or remove a rules file…',
      enabled: !!doc?.state.ruleFiles.length,
      run: () => doc && dialogs.pick((onClose) => h(RuleFiles, { doc, onClose })),
    },
    {
      id: 'rules.impacts',
      title: 'Rules: Reset your own impacts…',
      run: () => dialogs.pick((onClose) => h(ImpactOverrides, { onClose })),
    },
    {
      id: 'rules.muted',
      title: 'Rules: Mute or unmute…',
      run: () => dialogs.pick((onClose) => h(MutedRules, { doc, onClose })),
    },
  ]
}
