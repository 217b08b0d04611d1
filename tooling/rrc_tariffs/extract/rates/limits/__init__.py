"""The fourth stage limits each price by what is said around it: who pays, where, when and for which usage.

A limit that is stated and cannot be used becomes a doubt, so that the price is not billed to everyone.
"""
