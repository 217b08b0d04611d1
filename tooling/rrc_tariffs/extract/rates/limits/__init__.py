"""The third stage: who pays each price, where, when and for which usage."""
