# A protocol of an office's own: the rooms of a plan go out as a schedule, and come back with a brief and finishes.
#
#   engine learn room-schedule.yaml
#   replay export ground --protocol room-schedule --format tables -o schedule.xlsx
#   engine import schedule.xlsx --as schedule --protocol room-schedule --why "the client's brief"
protocols:
  room-schedule:
    about: rooms, what is asked of them, and their furniture
    objects:
      - name: room
        class: space
        table: rooms
        has:
          - {role: room, value: text, unique: true, path: id}
          - {role: name, value: text, optional: true, path: name}
          - {role: area, value: m2, derived: true, path: design.plan.area}
          - {role: area_required, value: m2, optional: true, positive: true, path: function.brief.area}
          - {role: floor_finish, value: text, optional: true, one_of: [timber, tile, carpet], path: design.finish.floor}
      - name: furniture
        table: furniture
        has:
          - {role: room, object: room}
          - {role: item, value: text}
          - {role: quantity, value: integer, positive: true}
