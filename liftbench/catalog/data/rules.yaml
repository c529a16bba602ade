# Rule sets of your own go in a file of this name, in the folder that LIFTBENCH_CATALOG names. For example:
#
# Our EN 280-1:
#   based_on: EN 280-1
#   values:
#     cycles: 40000
#     rail_load: {source: "EN 280-1:2022, as read in our copy", confirmed: yes}
#   combinations:
#     gust: class B, payload 1, tilt 1, wind 2
format: 1
