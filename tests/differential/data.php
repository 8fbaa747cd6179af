<?php

/** The variables that every case sees, beside $visit. */

return [
    'name' => 'Zoë Adams',
    'count' => 3,
    'price' => 9.95,
    'nothing' => null,
    'time' => 1700000000,
    'sentence' => 'the quick brown fox jumps over the lazy dog',
    'markup' => '<a href="?a=1&b=2">Café\'s</a>',
    'code' => '<?php echo "run"; ?>',
    'generated_html' => require __DIR__ . '/generated-html.php',
    'list' => ['apple', 'pear', 'plum'],
    'user' => ['name' => 'Ada', 'tags' => ['a', 'b']],
    'object' => (object) ['title' => 'Box', 'sizes' => [10, 20]],
];
