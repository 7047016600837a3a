appId: org.ballast.workbench
productName: Ballast
directories:
  buildResources: packaging
  output: release
files:
  - bin
  - dist
  - examples
  # Electron brings its own Node.
  - '!node_modules/node{,-bin-*,-linux-*,-darwin-*,-win-*}{,/**}'
  - '!node_modules/better-sqlite3/{deps,src}{,/**}'
  - '!**/*.map'
# A worker thread cannot start from the archive, nor import from it.
asarUnpack:
  - '**'
# better-sqlite3 ships Node-API builds, which suit Electron as they are.
npmRebuild: false
# The documentation asks for a per-machine install here, but the NSIS template registers it for whichever is used.
fileAssociations:
  - ext: ballast
    name: Ballast workspace
    description: Ballast workspace
    mimeType: application/x-ballast
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature that Apple silicon requires.
  resetAdHocDarwinSignature: true
win:
  target: [nsis, portable]
nsis:
  oneClick: true
  perMachine: false
  artifactName: ${productName}-${version}-setup.${ext}
portable:
  # Each start then unpacks to a folder of its own, so that a second does not delete the first's files.
  unpackDirName: true
  artifactName: ${productName}-${version}-portable.${ext}
mac:
  target: dmg
  category: public.app-category.finance
linux:
  target: [AppImage, tar.gz]
  category: Office
