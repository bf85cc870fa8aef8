<?xml version="1.0" encoding="UTF-8"?>
<quiz identifier="{{ name }}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">
  <title>{{ title }}</title>
  <description>Each question gives its own data, which may differ from those of the question before.</description>
  <shuffle_answers>false</shuffle_answers>
  <scoring_policy>keep_highest</scoring_policy>
  <quiz_type>assignment</quiz_type>
  <points_possible>{{ digits(points) }}</points_possible>
  <show_correct_answers>true</show_correct_answers>
  <allowed_attempts>1</allowed_attempts>
  <available>false</available>
  <assignment identifier="{{ name }}_assignment">
    <title>{{ title }}</title>
    <workflow_state>unpublished</workflow_state>
    <quiz_identifierref>{{ name }}</quiz_identifierref>
    <points_possible>{{ digits(points) }}</points_possible>
    <grading_type>points</grading_type>
    <submission_types>online_quiz</submission_types>
  </assignment>
</quiz>
