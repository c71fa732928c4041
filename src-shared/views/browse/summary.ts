import type { ExchangeFile } from '../../part21/exchange-file'
import type { HeaderSummary } from '../../protocol/browsing'

export function summariseFile(file: ExchangeFile): HeaderSummary {
  const { header } = file
  const fields: [label: string, texts: string[]][] = [
    ['Description', header.description],
    ['Implementation level', [header.implementationLevel]],
    ['Name', [header.name]],
    ['Written', [header.timeStamp]],
    ['Author', header.author],
    ['Organization', header.organization],
    ['Preprocessor', [header.preprocessorVersion]],
    ['Originating system', [header.originatingSystem]],
    ['Authorization', [header.authorization]],
    ['Schema', header.schemaIdentifiers],
  ]
  return {
    fields: fields.map(([label, texts]) => ({ label, value: joinedText(texts) })).filter(({ value }) => value !== ''),
    instances: file.instanceCount,
    types: file.usedTypes.length,
  }
}

function joinedText(texts: string[]): string {
  return texts
    .map((text) => text.trim())
    .filter((text) => text !== '')
    .join('; ')
}
