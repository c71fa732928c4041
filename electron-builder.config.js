// For `npm run installers`, which first copies the built app to dist/app.

/** One extension each, since on Linux a list would become a single pattern. */
const FILE_TYPES = [
  ['stp', 'model/step', 'STEP file'],
  ['step', 'model/step', 'STEP file'],
  ['p21', 'application/p21', 'STEP exchange file'],
  ['stpz', 'model/step+zip', 'Compressed STEP file'],
  ['ifc', 'application/x-ifc', 'IFC file'],
  ['ifczip', 'application/x-ifczip', 'Compressed IFC file'],
  ['exp', 'application/express', 'EXPRESS schema'],
]

const associations = (more) =>
  FILE_TYPES.map(([ext, mimeType, description]) => ({ ext, ...more(ext, mimeType, description) }))

export default {
  // The same as `desktopName` in package.json, from which the running app takes it.
  appId: 'org.stepbench.Stepbench',
  directories: { app: 'dist/app', output: 'dist/installers', buildResources: 'resources/icon' },
  icon: 'resources/icon/icon.png',
  artifactName: '${name}-${version}-${os}-${arch}.${ext}',
  // Worker threads load modules and WebAssembly by path, and samples are opened, watched and resolved as real files.
  // An archive allows only part of that, and there are too few files for it to save any time.
  asar: false,
  // Every library is bundled. Without this, electron-builder would go looking for node_modules.
  beforeBuild: () => false,
  publish: null,

  win: {
    target: { target: 'nsis', arch: 'x64' },
    // The name is the key in the registry, which no other program may share.
    fileAssociations: associations((ext, _, description) => ({ name: `Stepbench.${ext}`, description })),
  },
  // File associations need an install for the whole machine.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },

  mac: {
    target: { target: 'dmg', arch: ['arm64', 'x64'] },
    category: 'public.app-category.graphics-design',
    // Signed ad hoc, without which Apple silicon runs nothing. The hardened runtime needs a real identity.
    identity: '-',
    hardenedRuntime: false,
    fileAssociations: associations((_ext, _type, name) => ({ name, role: 'Editor', rank: 'Alternate' })),
  },

  linux: {
    // No AppImage: where user namespaces are restricted, it runs only without Chromium's sandbox.
    target: ['deb', 'tar.gz'],
    category: 'Science;Engineering',
    maintainer: 'The Stepbench authors',
    syncDesktopName: true,
    fileAssociations: associations((_, mimeType, description) => ({ mimeType, description })),
  },
}
