// Tests that talk to a board spend most of their time waiting for it, so more of them run at once than there are cores.
[assembly: Parallelize(Workers = 6, Scope = ExecutionScope.MethodLevel)]
