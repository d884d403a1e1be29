# A deliberately wrong edit: no specification puts this format in that class, so a correct driver
# fails the cases that change.
version: 1

view_classes:
  VIEW_CLASS_BPTC_FLOAT:
    formats-: [COMPRESSED_RGB_BPTC_SIGNED_FLOAT]
  VIEW_CLASS_BPTC_UNORM:
    formats+: [COMPRESSED_RGB_BPTC_SIGNED_FLOAT]
