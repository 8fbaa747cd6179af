--TEST--
The flame graph is one page, in which names stay text
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$name = '<img src=x onerror="go()">%%rows%%\'&';
$entry = fn (string $kind, string $name, ?string $file, float $own, float $total)
    => ['calls' => 1] + compact('kind', 'name', 'file', 'own', 'total');
$node = fn (int $entry, ?int $parent, float $total) => ['calls' => 1] + compact('entry', 'parent', 'total');
$profile = [
    'entries' => [
        $entry('template', '/<site>/page.tpl', null, 1, 4),
        $entry('block', $name, '/<site>/parts/row.tpl', 1, 1),
        $entry('<kind>', "not UTF-8 \xff", null, 2, 2),
    ],
    'tree' => [$node(0, null, 4), $node(1, 0, 1), $node(2, 0, 2)],
];
$page = smarty_native_flame_graph($profile);
echo implode("\n", preg_grep('/^<(button|tr><td|p>\d)/', explode("\n", $page))), "\n";
echo 'Refers to other files: ', preg_match('/<[^>]*\b(src|href)=|url\(|@import/', strtr($page, ['src=x' => ''])), "\n";

echo "A real profile, after a trip through JSON\n";
$real = profile(fn () => smarty(5)->fetch('string:<b>{1}</b>'));
$page = smarty_native_flame_graph(json_decode(json_encode($real), true));
var_dump($page === smarty_native_flame_graph($real), str_contains($page, '>string:&lt;b&gt;{1}&lt;/b&gt;</button>'));
var_dump(str_contains(smarty_native_flame_graph(profile(fn () => null)), 'Nothing was rendered'));

echo "What is no profile\n";
foreach ([$node(3, null, 1), $node(0, 0, 1), $node(0, null, NAN), $node(-1, null, 1), 'text'] as $bad) {
    show(fn () => smarty_native_flame_graph(['tree' => [$bad]] + $profile));
}
show(fn () => smarty_native_flame_graph([]));
--EXPECT--
<p>4000.000 ms in templates and plugins. Paths are below <code>/&lt;site&gt;/</code>.</p>
<button class="template" style="--start:0.0000000;--width:1.0000000;--depth:0" title="template page.tpl&#10;Calls: 1&#10;Total: 4000.000 ms (100.0%)&#10;Own: 1000.000 ms">page.tpl</button>
<button class="part" style="--start:0.0000000;--width:0.2500000;--depth:1" title="block &lt;img src=x onerror=&quot;go()&quot;&gt;%%rows%%&#x27;&amp; (parts/row.tpl)&#10;Calls: 1&#10;Total: 1000.000 ms (25.0%)&#10;Own: 1000.000 ms">&lt;img src=x onerror=&quot;go()&quot;&gt;%%rows%%&#x27;&amp; (parts/row.tpl)</button>
<button class="plugin" style="--start:0.2500000;--width:0.5000000;--depth:1" title="&lt;kind&gt; not UTF-8 �&#10;Calls: 1&#10;Total: 2000.000 ms (50.0%)&#10;Own: 2000.000 ms">not UTF-8 �</button>
<tr><td>page.tpl<td><span class="template">template</span><td>1<td>1000.000<td>25.0%<td>4000.000
<tr><td>&lt;img src=x onerror=&quot;go()&quot;&gt;%%rows%%&#x27;&amp; (parts/row.tpl)<td><span class="part">block</span><td>1<td>1000.000<td>25.0%<td>1000.000
<tr><td>not UTF-8 �<td><span class="plugin">&lt;kind&gt;</span><td>1<td>2000.000<td>50.0%<td>2000.000
Refers to other files: 0
A real profile, after a trip through JSON
bool(true)
bool(true)
bool(true)
What is no profile
Thrown: smarty_native_flame_graph(): Argument #1 ($profile) must be a profile from smarty_native_profile_stop()
Thrown: smarty_native_flame_graph(): Argument #1 ($profile) must be a profile from smarty_native_profile_stop()
Thrown: smarty_native_flame_graph(): Argument #1 ($profile) must be a profile from smarty_native_profile_stop()
Thrown: smarty_native_flame_graph(): Argument #1 ($profile) must be a profile from smarty_native_profile_stop()
Thrown: smarty_native_flame_graph(): Argument #1 ($profile) must be a profile from smarty_native_profile_stop()
Thrown: smarty_native_flame_graph(): Argument #1 ($profile) must be a profile from smarty_native_profile_stop()
