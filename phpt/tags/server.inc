<?php

// The router of the web server that the tests of {fetch} start.

if (str_ends_with($_SERVER['SCRIPT_NAME'], '/redirect')) {
    header('Location: /private');
    exit('Moved');
}
if ($_SERVER['SCRIPT_NAME'] === '/private') {
    exit("GIF89a\x03\x00\x02\x00\x80\x00\x00");
}
echo $_SERVER['REQUEST_URI'];
foreach (['REFERER', 'AUTHORIZATION', 'X_QUESTION'] as $header) {
    echo isset($_SERVER["HTTP_$header"]) ? " | {$_SERVER["HTTP_$header"]}" : '';
}
