import { shallowReactive } from 'vue'
import type { OpenDocument } from '../state/open-document'

/** The documents whose 3D view shows the revision that they are compared with too. */
export const overlayShown = shallowReactive(new WeakSet<OpenDocument>())
