# One package, so that npm can install it from a tarball or a git URL: npm cannot resolve `workspace:` links.
# ESLint keeps the folders apart instead.
packages:
  - .
saveExact: true
updateNotifier: false
ignoreScripts: true
