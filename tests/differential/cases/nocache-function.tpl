{function row}{$label}:{$visit} {$label nocache}:{$visit nocache} {/function}{row label="a"}{row label="b"}
