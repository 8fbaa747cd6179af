--TEST--
Templates and config files as editors save them
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$page = "{config_load file='é a.conf'}\n{if 1}\n{#title#}|{'ü'}\n{/if}\n{* é *}\nend\n";
$config = "# é\ntitle = Grüße\n";
$forms = [
    'plain' => fn ($text) => $text,
    'marked' => fn ($text) => "\u{feff}$text",
    'CRLF' => fn ($text) => strtr($text, ["\n" => "\r\n"]),
    'CR' => fn ($text) => strtr($text, "\n", "\r"),
    'Latin-1' => fn ($text) => strtr($text, ['ü' => "\xfc", 'ß' => "\xdf"]),
    'Shift JIS' => fn ($text) => strtr($text, ['ü' => "\x93\xfa", 'ß' => "\x96\x7b"]),
    'cut UTF-8' => fn ($text) => strtr($text, ['ü' => "\xc3"]),
    'NUL' => fn ($text) => strtr($text, ['ü' => "\0"]),
];
foreach ($forms as $form => $save) {
    $smarty = any_smarty($dialect, ["dossier é/$form.tpl" => strtr($save($page), ['é a' => "é $form"])]);
    put("configs/é $form.conf", $save($config), -60);
    echo $form, ': ', addcslashes($smarty->fetch("dossier é/$form.tpl"), "\0..\37\177..\377"), "\n";
}
?>
--EXPECT--
Smarty 5:
plain: \nGr\303\274\303\237e|\303\274\nend\n
marked: \nGr\303\274\303\237e|\303\274\nend\n
CRLF: \nGr\303\274\303\237e|\303\274\nend\n
CR: \nGr\303\274\303\237e|\303\274\nend\n
Latin-1: \nGr\374\337e|\374\nend\n
Shift JIS: \nGr\223\372\226{e|\223\372\nend\n
cut UTF-8: \nGr\303\303\237e|\303\nend\n
NUL: \nGr\000\303\237e|\000\nend\n
Smarty 4:
plain: \nGr\303\274\303\237e|\303\274\nend\n
marked: \nGr\303\274\303\237e|\303\274\nend\n
CRLF: \nGr\303\274\303\237e|\303\274\nend\n
CR: \nGr\303\274\303\237e|\303\274\nend\n
Latin-1: \nGr\374\337e|\374\nend\n
Shift JIS: \nGr\223\372\226{e|\223\372\nend\n
cut UTF-8: \nGr\303\303\237e|\303\nend\n
NUL: \nGr\000\303\237e|\000\nend\n
Smarty 2:
plain: \nGr\303\274\303\237e|\303\274\nend
marked: \357\273\277\nGr\303\274\303\237e|\303\274\nend
CRLF: \r\nGr\303\274\303\237e|\303\274\r\nend\r
CR: \rGr\303\274\303\237e|\303\274\rend\r
Latin-1: \nGr\374\337e|\374\nend
Shift JIS: \nGr\223\372\226{e|\223\372\nend
cut UTF-8: \nGr\303\303\237e|\303\nend
NUL: \nGr\000\303\237e|\000\nend
