# A command that destroys data waits here until an operator releases it.
confirm:
  state: blocked
  minLevel: critical

default:
  state: enabled
