import { startDesktop } from './app'

// Not awaited: Electron becomes ready only once this module has finished.
void startDesktop(process.argv)
