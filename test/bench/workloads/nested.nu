def depth-sum [node] { $node.value + ($node.children | each {|child| depth-sum $child } | append 0 | math sum) }
def tree [depth: int] {
  {value: $depth, children: (if $depth == 0 { [] } else { 1..4 | each { tree ($depth - 1) } })}
}
depth-sum (tree 6)
