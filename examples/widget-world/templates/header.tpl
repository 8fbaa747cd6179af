<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>{$title|escape} · Widget World</title>
  <link rel="icon" href="/logo.svg">
  <link rel="stylesheet" href="/style.css">
</head>
<body>
<header>
  <a class="brand" href="/"><img src="/logo.svg" alt="" width="26" height="26"> Widget World</a>
{if $user}
  {* The price list caches this header, so whatever is personal must be an insert. *}
  <form method="post" action="/logout">
    {insert name="csrf_field"}
    <span class="user">{insert name="user_name"}</span>
    <a href="/">Menu</a>
    <button>Log out</button>
  </form>
{/if}
</header>
<main>
<h1>{$title|escape}</h1>
