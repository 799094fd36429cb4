packages:
  - contracts
  - lake
  - door
  - functions
  - stacks
  - targets
  - client
  - cli
# The packages name each other by plain versions: npm, which builds an install from a git URL, knows no `workspace:`.
linkWorkspacePackages: true
saveWorkspaceProtocol: false
saveExact: true
updateNotifier: false
ignoreScripts: true
