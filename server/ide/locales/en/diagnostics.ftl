status = W = { $w }: { $outcome }
in-case = { $sentence } (Case `{ $name }`.)
with-megapascals = { $own } ({ $value } MPa)

## Kinematics

mechanism = The structure is a mechanism (W = { $w }): { $causes }.
instantaneous = The structure is instantaneously changeable (W = { $w }): { $causes }.
instantaneous-part = This part is instantaneously changeable, and another is a mechanism (W = { $w }): { $causes }.
changeable = The structure is changeable (W = { $w }): { $causes }.
link-at-fault = Does not stop the motion: { $link }.
moves-too = { $member } moves too.
near-instantaneous = The structure is close to instantaneously changeable: a force at { $node } can cause forces { $times } times as large, and a small error in the geometry changes them greatly.
held-worst = Joint { $node } is held worst.

## Modelling slips

node-on-member = Node { $node } lies on { $member } but is not joined to it. A member is joined only to the nodes that it names.
passes-by = { $member } passes by { $node }.
coincident-nodes = Nodes { $node } and { $other } are at one point but are not joined.
same-point = { $node } is at the same point.
loose-part = This part is joined to nothing: no support, and no node of the rest of the structure, holds { $members }.

## Results

slight-kink = { $first } and { $second } cannot stretch and are { $angle }° out of line at { $node }, so they act as a very flat arch: its axial force of { $force } is { $times } times the load. If they should be straight, compute the coordinates with an expression; otherwise give them an `EA`.
overstressed = The stress in { $member } reaches { $stress } at { $at } from { $node }, which is { $excess }% more than the allowed { $allow }.
stress-unchecked = { $member } is not checked against its `allow`: that needs a section shape, or `A` and (if it bends) `W`.
buckles = The structure buckles before it carries `{ $name }`: the critical load factor is { $factor }, below 1.
buckles-at-unknown-factor = The structure buckles before it carries `{ $name }`. The critical load factor is below 1, but cannot be found accurately.
member-governs = { $member } governs.
near-resonance = The load is near resonance: its frequency of { $omega } rad/s is within { $gap }% of that of mode { $mode }, { $natural } rad/s.
