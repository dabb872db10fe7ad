"""A route that makes a sweep last long enough to be interrupted."""

import time


class SlowRoute:
    name = "slow"

    def judge(self, statement, seed):
        time.sleep(0.05)
