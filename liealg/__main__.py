from liealg.cli import main

raise SystemExit(main())
