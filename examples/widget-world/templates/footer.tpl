</main>
<footer>Widget World sales system · {$title|escape}</footer>
</body>
</html>
