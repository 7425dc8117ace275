# After J. A. Turner's conceptual model of a space frame. Member types, releases, combinations and results are our additions.
protocols:
  space-frame:
    about: joints, members, restraints and loads for a linear analysis, and its results
    counts:
      - {column: number_of_joints, of: joint_definition}
      - {column: number_of_members, of: member_definition}
      - {column: number_of_loaded_joints, of: joint_loads}
      - {column: number_of_restrained_joints, of: joint_restraint}
      - {column: number_of_geometrically_loaded_members, of: geometric_member_load}
      - {column: number_of_resolved_loaded_members, of: resolved_member_load}
    objects:
      - {name: frame-component}
      - name: joint
        is: frame-component
        class: joint
        table: joint_definition
        shape: [x_location, y_location, z_location]
        has:
          - {role: joint_number, value: integer, unique: true}
          - {role: x_location, value: m}
          - {role: y_location, value: m}
          - {role: z_location, value: m}
      - name: type
        class: member-type
        table: member_type
        catalogued: true
        has:
          - {role: member_type, value: text, unique: true}
          - {role: area, value: m2, positive: true}
          - {role: j, value: m4, positive: true}
          - {role: iy, value: m4, positive: true}
          - {role: iz, value: m4, positive: true}
          - {role: e, value: Pa, positive: true}
          - {role: g, value: Pa, positive: true}
      - name: member
        is: frame-component
        class: member
        table: member_definition
        shape: [joint_begin, joint_end]
        has:
          - {role: member_number, value: integer, unique: true}
          - {role: member_type, object: type}
          - {role: member_orientation, value: deg, optional: true}
          - {role: joint_begin, object: joint}
          - {role: joint_end, object: joint, differs_from: joint_begin}
      - name: release
        table: member_release
        optional: true
        has:
          - {role: member_number, object: member, unique: true}
          - {role: begin_torsion, value: flag, optional: true, frees: true}
          - {role: begin_moment_y, value: flag, optional: true, frees: true}
          - {role: begin_moment_z, value: flag, optional: true, frees: true}
          - {role: end_torsion, value: flag, optional: true, frees: true}
          - {role: end_moment_y, value: flag, optional: true, frees: true}
          - {role: end_moment_z, value: flag, optional: true, frees: true}
      - name: restraint
        table: joint_restraint
        has:
          - {role: joint_number, object: joint, unique: true}
          - {role: x_translation, value: flag, optional: true}
          - {role: y_translation, value: flag, optional: true}
          - {role: z_translation, value: flag, optional: true}
          - {role: x_rotation, value: flag, optional: true}
          - {role: y_rotation, value: flag, optional: true}
          - {role: z_rotation, value: flag, optional: true}
      - name: joint-load
        table: joint_loads
        in: function
        has:
          - {role: joint_number, object: joint}
          - &fx {role: x_force, value: N, optional: true}
          - &fy {role: y_force, value: N, optional: true}
          - &fz {role: z_force, value: N, optional: true}
          - &mx {role: x_moment, value: Nm, optional: true}
          - &my {role: y_moment, value: Nm, optional: true}
          - &mz {role: z_moment, value: Nm, optional: true}
      - name: member-load
        in: function
        has: [{role: member_number, object: member}]
      - name: geometric-load
        is: member-load
        table: geometric_member_load
        has:
          - {role: load_type, value: text, one_of: [uniform_x, uniform_y, uniform_z, partial_x, partial_y, partial_z, point_x, point_y, point_z]}
          - {role: magnitude, value: number}
          - {role: distance1, value: m, optional: true}
          - {role: distance2, value: m, optional: true}
      - name: resolved-load
        is: member-load
        table: resolved_member_load
        # The aliases are Turner's headers. The major axis is y, so the shear that goes with its moment is along z.
        has:
          - &f1 {role: begin_axial, value: N, optional: true, aliases: [begin_joint_axial_load]}
          - &f2 {role: begin_shear_y, value: N, optional: true, aliases: [begin_joint_minor_axis_shear]}
          - &f3 {role: begin_shear_z, value: N, optional: true, aliases: [begin_joint_major_axis_shear, begin_joint_fixed_end_major_axis_shear]}
          - &f4 {role: begin_torsion, value: Nm, optional: true, aliases: [begin_joint_torsional_moment]}
          - &f5 {role: begin_moment_y, value: Nm, optional: true, aliases: [begin_joint_major_axis_moment]}
          - &f6 {role: begin_moment_z, value: Nm, optional: true, aliases: [begin_joint_minor_axis_moment]}
          - &f7 {role: end_axial, value: N, optional: true, aliases: [end_joint_axial_load]}
          - &f8 {role: end_shear_y, value: N, optional: true, aliases: [end_joint_minor_axis_shear]}
          - &f9 {role: end_shear_z, value: N, optional: true, aliases: [end_joint_major_axis_shear]}
          - &f10 {role: end_torsion, value: Nm, optional: true, aliases: [end_joint_torsional_moment]}
          - &f11 {role: end_moment_y, value: Nm, optional: true, aliases: [end_joint_major_axis_moment]}
          - &f12 {role: end_moment_z, value: Nm, optional: true, aliases: [end_joint_minor_axis_moment]}
      - name: combination
        table: load_combination
        in: function
        has: [{role: sum, value: text}]
      - name: displacement
        table: joint_displacement
        in: evaluation
        has:
          - {role: joint_number, object: joint, unique: true}
          - {role: x_translation, value: m}
          - {role: y_translation, value: m}
          - {role: z_translation, value: m}
          - {role: x_rotation, value: rad}
          - {role: y_rotation, value: rad}
          - {role: z_rotation, value: rad}
      - name: reaction
        table: joint_reaction
        in: evaluation
        has: [{role: joint_number, object: joint, unique: true}, *fx, *fy, *fz, *mx, *my, *mz]
      - name: end-force
        table: member_end_force
        in: evaluation
        has: [{role: member_number, object: member, unique: true}, *f1, *f2, *f3, *f4, *f5, *f6, *f7, *f8, *f9, *f10, *f11, *f12]
