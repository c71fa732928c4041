import type { Scene } from '@shared/protocol/scene'
import type { DocumentState } from '@shared/protocol/workspace'
import type { Engine } from './engine'
import { ProblemList } from './problems'

export class Analysis {
  problems = new ProblemList()
  scene: Scene | null = null
  state: Pick<DocumentState, 'schema' | 'validation' | 'lengthUnit' | 'tasks'> = { schema: null, validation: 'pending', lengthUnit: null, tasks: [] }

  constructor(
    private readonly engine: Engine,
    private readonly changed: (part?: keyof DocumentState['revisions']) => void,
  ) {}

  start(): void {
    if (!this.engine.content?.data) return
    this.engine.run('model', 'readingFindings', undefined).then((findings) => {
      this.problems = new ProblemList(findings)
      this.state.validation = 'no-schema'
      this.changed('problems')
    }, () => undefined)
  }

  edited(): void {
    this.start()
  }

  cancel(): void {}
}
