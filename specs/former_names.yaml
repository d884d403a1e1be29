# yaml-language-server: $schema=schema.json
# Names that an overlay may still use. It is read as if it had the present ones.
version: 1

former_names:
  home: {now: fitting_target}
  leader: {now: representative}
  leader_of: {now: representative_of}
  leaders: {now: representatives}
  class_leaders: {now: class_representatives}
  depth:
    now: views
    in: [view.target, view.format, view.not_a_format, view.format_on_target, view.range, view.levels,
         view.layers, view.multisample, attach.texture, attach.textarget, attach.layer, attach.replace,
         attach.format, attach.combination]
