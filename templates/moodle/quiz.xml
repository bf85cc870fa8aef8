<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% for category, questions in categories %}
  <question type="category">
    <category><text>$course$/{{ category }}</text></category>
  </question>
{% for question in questions %}
  <question type="cloze">
    <name><text>{{ question.name }}</text></name>
    <questiontext format="html">
      <text>{{ question.text }}</text>
    </questiontext>
    <generalfeedback format="html">
      <text>{{ question.solution.html }}</text>
{% for name, svg in question.solution.images.items() %}
      <file name="{{ name }}" path="/" encoding="base64">{{ encoded(svg) }}</file>
{% endfor %}
    </generalfeedback>
    <penalty>0.3333333</penalty>
    <hidden>0</hidden>
  </question>
{% endfor %}
{% endfor %}
</quiz>
