repo:
  namespace: scajac
  api: v2.0
