import type { Instance } from '../model/instance'
import type { PmiFacts } from '../protocol/pmi'

export interface Pmi extends PmiFacts {
  instance: Instance
}
